#include "core/io/tables/heading_words.hpp"

#include "core/io/csv/csv_numbers.hpp"
#include "core/io/sheets/source_table.hpp"
#include "core/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace switchyard {
namespace {

/// Single words and the parts of compounds. A plural in -s needs no entry.
constexpr std::pair<Notion, std::string_view> vocabulary[]{
    {Notion::Job, "job train trabajo tarefa lavoro travail 工件 作业 работа"},
    {Notion::Order,
     "order ord wo mo auftrag auftrage opdracht commande ordre orden ordenes pedido ordine commessa "
     "ordem zlecenie sipariş 订单 工单 заказ"},
    {Notion::Lot, "lot batch batches los charge lote lotto"},
    {Notion::Product,
     "product part item article sku model produkt produkte artikel teil produit producto produto "
     "prodotto articolo articulo pieza ürün 产品 零件 изделие"},
    {Notion::Material, "material matnr 物料"},
    {Notion::Routing, "routing route recipe flow path arbeitsplan arbeitsplane gamme ruta roteiro"},
    {Notion::Machine,
     "machine mach mc processor resource center centre ctr wc station equipment device track asset "
     "maschine maschinen ressource arbeitsplatz arbeitsplatze arbpl anlage werkplek poste maquina "
     "recurso centro macchina risorsa maszyna makine mesin 机器 设备 станок"},
    {Notion::Line, "line cell department dept linie ligne linea"},
    {Notion::Operation,
     "operation op oper opr task activity stage process phase arbeitsgang arbeitsgange vorgang avo "
     "bewerking tache operacion tarea operazione operacao operacja proceso fase işlem 工序 "
     "операция"},
    {Notion::Step, "step schritt stap etape paso etapa"},
    {Notion::Sequence,
     "sequence seq position pos folge reihenfolge volgorde secuencia sequencia sequenza 顺序"},
    {Notion::Id, "id no nr num number nummer numero code codigo codice key ref reference index idx 编号 号"},
    {Notion::Name,
     "name description desc descr text title label bezeichnung beschreibung naam omschrijving nom "
     "nombre nome descripcion 名称"},
    {Notion::Group, "group type class category pool gruppe typ tipo grupo"},
    {Notion::Family, "family families familie famille familia famiglia"},
    {Notion::Alternative, "alternative alternate alt backup secondary ausweich"},
    {Notion::Eligible, "eligible possible allowed compatible candidate capable usable option qualified"},
    {Notion::Time, "time zeit zeiten tijd temps tiempo tempo czas waktu süre süresi 时间 工时 время"},
    {Notion::Duration, "duration dur dauer duur duree duracion durata duracao длительность"},
    {Notion::Processing, "processing proc service execution burst bearbeitung procesamiento processamento "
                         "lavorazione 加工"},
    {Notion::Run, "run running lauf"},
    {Notion::Cycle, "cycle takt tact ciclo zyklus"},
    {Notion::Setup, "setup changeover rüst rüsten umrüst omstel instel reglage preparacion "
                    "attrezzaggio 准备"},
    {Notion::Per, "per pro je par por"},
    {Notion::Piece,
     "unit piece pc pce ea each stück stk stuk einheit eenheid unite unitaire unidad unitario pezzo "
     "uom 单件"},
    {Notion::Pieces, "units pieces pcs unidades piezas pezzi"},
    {Notion::Total, "total sum overall gesamt summe totaal totale"},
    {Notion::Rate, "rate speed throughput output leistung"},
    {Notion::Quantity,
     "quantity quantities qty qnty demand volume menge stückzahl aantal hoeveelheid quantite qte "
     "cantidad quantidade quantita ilość miktar adet 数量 количество"},
    {Notion::Size, "size amount größe grootte"},
    {Notion::Base, "base basis"},
    {Notion::Count, "count parallel anzahl"},
    {Notion::Capacity, "capacity capacities kapazität capaciteit capacite capacidad capacita capacidade"},
    {Notion::Date, "date dt datetime datum fecha data tarihi 日期"},
    {Notion::Release, "release released ready arrival earliest freigabe vrijgave liberacion llegada 到达"},
    {Notion::Available, "available availability avail verfügbar disponible"},
    {Notion::Start, "start begin beginn anfang debut inicio inizio"},
    {Notion::End, "end finish ende eind fin fine"},
    {Notion::Due,
     "due delivery termin liefer fällig fälligkeit lever livraison echeance entrega consegna scadenza "
     "teslim 交货期 交期 срок"},
    {Notion::Wanted,
     "required req requested request need needed promise promised ship shipping target wunsch"},
    {Notion::Deadline, "deadline latest frist limite"},
    {Notion::Shift,
     "shift calendar working opening operating schicht schichten arbeitszeit kalender werktijden "
     "horaire horario turno"},
    {Notion::Closed, "closed closure holiday downtime maintenance shutdown unavailable unavailability outage "
                     "feiertag feiertage wartung stillstand"},
    {Notion::From, "from previous prev before von van desde"},
    {Notion::To, "to next after until nach bis naar hasta"},
    {Notion::Weight, "weight gewicht poids peso 权重"},
    {Notion::Priority,
     "priority priorities prio importance urgency priorität prioriteit priorite prioridad priorita "
     "prioridade öncelik 优先级"},
    {Notion::Rank, "rank ranking rang"},
    {Notion::Status, "status state estado"},
    {Notion::Constraint,
     "predecessor successor precedence preceding depends dependency dependencies queue wait waiting "
     "move transport transfer travel lag lead overlap teardown efficiency oee "
     "scrap yield operator crew worker tool tooling mold mould fixture remaining completed done "
     "break buffer penalty vorgänger liege warte"},
    {Notion::Unrelated,
     "actual cost price value revenue profit margin kg lb lbs ton tons gross net width length height "
     "thickness diameter energy power temperature comment note remark created modified updated "
     "tardiness lateness slack completion utilization stock inventory average avg mean seed bound "
     "preis kosten"},
    {Notion::Filler,
     "work prod production manufacturing mfg shop planned plan standard est estimated expected "
     "assigned primary main default hard of in the on at by for de del di da du fertigung produktion "
     "arbeit soll werk list table sheet matrix"}};

const std::unordered_map<std::string, Notion>& notionsByWord() {
    static const auto index = [] {
        std::unordered_map<std::string, Notion> words;
        for (const auto& [notion, list] : vocabulary)
            for (const std::string_view word : splitWords(list))
                words.emplace(foldedText(word), notion);
        return words;
    }();
    return index;
}

Notion notionOf(const std::string& word) {
    const auto& index = notionsByWord();
    if (const auto found = index.find(word); found != index.end())
        return found->second;
    if (secondsIn(word) != 0)
        return Notion::TimeUnit;
    const auto singular =
        word.size() > 2 && word.ends_with('s') ? index.find(word.substr(0, word.size() - 1)) : index.end();
    return singular != index.end() ? singular->second : Notion::Unknown;
}

/// The known words that make up a compound such as "workcenterid" or "rustzeit"; none if it has others.
std::vector<std::string> partsOfCompound(const std::string& word) {
    std::vector<std::vector<std::string>> from(word.size() + 1);
    for (std::size_t begin = word.size(); begin-- > 0;)
        for (std::size_t end = word.size(); end >= begin + 2 && from[begin].empty(); --end)
            if (std::string part = word.substr(begin, end - begin);
                (end == word.size() || !from[end].empty()) && notionOf(part) != Notion::Unknown) {
                from[begin] = from[end];
                from[begin].insert(from[begin].begin(), std::move(part));
            }
    // Scraps such as "to" and "in" would make up many a machine's name.
    const bool isSound = std::ranges::any_of(from[0], [](const std::string& part) {
        return part.size() > 2 ? notionOf(part) != Notion::Filler
                               : part == "op" || part == "wc" || part == "wo";
    });
    return isSound ? from[0] : std::vector<std::string>();
}

struct HeadingToken {
    std::string text;
    bool isBracketed = false;
};

/// Parts words at signs, between letters and digits, and before a capital that begins one.
std::string withBlanksBetweenWords(std::string_view heading) {
    const auto kind = [](char it) {
        return it >= '0' && it <= '9'                     ? '0'
               : it >= 'A' && it <= 'Z'                   ? 'A'
               : (it >= 'a' && it <= 'z') || !isAscii(it) ? 'a'
                                                          : ' ';
    };
    std::string spaced;
    for (std::size_t at = 0; at < heading.size(); ++at) {
        const char before = at > 0 ? kind(heading[at - 1]) : ' ', own = kind(heading[at]);
        const bool beginsWord = at + 2 < heading.size() && isAscii(heading[at + 1]) &&
                                kind(heading[at + 1]) == 'a' && kind(heading[at + 2]) == 'a';
        if (own == ' ' || before == ' ' || (own == '0') != (before == '0') ||
            (own == 'A' && (before == 'a' ? isAscii(heading[at - 1]) : beginsWord)))
            spaced += ' ';
        spaced += heading[at];
    }
    return spaced;
}

std::vector<HeadingToken> tokensOf(std::string_view heading) {
    constexpr std::size_t longestHeading = 80, longestCompound = 32;
    const std::string spaced = foldedText(withBlanksBetweenWords(heading.substr(0, longestHeading)));
    std::string plain = fmt::to_string(fmt::join(splitWords(spaced), " "));
    for (const auto& [written, meant] : {std::pair<std::string_view, const char*>("(", " ( "),
                                         {")", " ) "},
                                         {"set up", "setup"},
                                         {"set - up", "setup"},
                                         {"set _ up", "setup"},
                                         {"change over", "changeover"},
                                         {"m / c", "machine"},
                                         {"w / c", "wc"},
                                         {"number of", "count"},
                                         {"no . of", "count"},
                                         {"no of", "count"},
                                         {"# of", "count"},
                                         {"#", "no"},
                                         {"n°", "no"},
                                         {"poste de charge", "poste"},
                                         {"de trabajo", ""}})
        if (const std::size_t at = plain.find(written); at != std::string::npos)
            plain.replace(at, written.size(), meant);
    std::vector<HeadingToken> tokens;
    bool isBracketed = false;
    for (const std::string_view piece : splitWords(plain)) {
        const std::string word(piece);
        if (word == "(" || word == "[" || word == ")" || word == "]")
            isBracketed = word == "(" || word == "[";
        else if (word == "/" || word == "\\")
            tokens.push_back({"/", isBracketed});
        else if (word.size() > 1 || std::isalnum(static_cast<unsigned char>(word.front())) != 0) {
            std::vector<std::string> parts;
            if (notionOf(word) == Notion::Unknown && word.size() <= longestCompound)
                parts = partsOfCompound(word);
            for (const std::string& part : parts.empty() ? std::vector{word} : parts)
                tokens.push_back({part, isBracketed});
        }
    }
    return tokens;
}

bool isDigits(std::string_view text) {
    return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// "Std" may be a standard or an hour, and "D" a day or a machine.
Notion notionInContext(const std::vector<HeadingToken>& tokens, std::size_t at, const HeadingWords& soFar) {
    using enum Notion;
    const std::string& word = tokens[at].text;
    const bool isLast = at + 1 == tokens.size(), precedesSlash = !isLast && tokens[at + 1].text == "/";
    if (word == "/")
        return Per;
    if (word == "std" && at == 0 && !isLast && !precedesSlash)
        return Filler;
    const bool followsTime = soFar.has(Time, Duration, Run, Processing, Setup, Due, Release, Deadline, Cycle);
    if (word == "m" && followsTime && tokens[at].isBracketed)
        return TimeUnit;
    if (word == "n" && at == 0 && !isLast)
        return Count;
    const Notion notion = notionOf(word);
    if (notion == TimeUnit && word.size() == 1 && !tokens[at].isBracketed && !precedesSlash &&
        !soFar.has(Per) && (!followsTime || soFar.has(Machine)))
        return Unknown;
    return notion;
}

} // namespace

HeadingWords wordsOfHeading(std::string_view heading) {
    using enum Notion;
    HeadingWords words;
    const std::vector<HeadingToken> tokens = tokensOf(heading);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const auto& [text, isBracketed] = tokens[at];
        if (isDigits(text)) {
            if (words.has(Per) && text.size() <= 7 && !words.isCorner)
                words.perCount = std::max(1, std::stoi(text));
            else if (!isBracketed)
                std::tie(words.isNumbered, words.number) = std::pair(true, std::stoi(text.substr(0, 7)));
            const std::string next = at + 1 < tokens.size() ? tokens[at + 1].text : "";
            if (text == "1" && (next.starts_with("high") || next.starts_with("ho") || next == "urgent" ||
                                next == "top" || next == "most" || next == "first"))
                words.oneIsHighest = true;
            continue;
        }
        const Notion notion = notionInContext(tokens, at, words);
        if (text == "/" && !isBracketed &&
            (words.first == Job || words.first == Order || words.first == Product ||
             words.first == Machine) &&
            !words.has(Time, Duration, TimeUnit))
            words.isCorner = true;
        if (notion == TimeUnit) {
            int& seconds = words.has(Per) && !words.has(Time, Duration, Run, Setup) ? words.perSeconds
                                                                                    : words.unitSeconds;
            seconds = seconds != 0 ? seconds : text == "m" ? 60 : secondsIn(text);
        }
        const bool qualifies = notion == TimeUnit || notion == Per || notion == Piece || notion == Pieces ||
                               notion == Total || (notion == Unrelated && words.has(Weight)) ||
                               words.has(Per);
        if (notion == Filler || (isBracketed && (!qualifies || notion == Unknown)))
            continue;
        words.notions.set(static_cast<std::size_t>(notion));
        if (!isBracketed && words.first == Filler)
            words.first = notion;
        if (!isBracketed && notion != Id && notion != Name)
            words.last = notion;
    }
    return words;
}

} // namespace switchyard
