// The CP-SAT peer of the solver benchmark: prints a schedule for a scenario of its suites.
// usage: node --experimental-wasm-jspi cpsat.mjs PACKAGE_FOLDER SCENARIO SECONDS
// This WebAssembly build of OR-Tools searches with one worker, so it is weaker than the native one.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [packages, path, seconds] = process.argv.slice(2);
const library = createRequire(join(packages, "package.json")).resolve("or-tools-wasm/cp-sat");
const { CpModel, CpSolver, LinearExpr } = await import(pathToFileURL(library));

let decimals = 0;
const unmodelled = ["links", "same_order", "setup", "unavailable", "order", "deadline", "due", "weight", "forbidden_routes"];
const scenario = JSON.parse(readFileSync(path, "utf8"), (key, value) => {
  if (unmodelled.includes(key)) throw new Error(`the CP-SAT peer does not model '${key}'`);
  if (typeof value === "number") decimals = Math.max(decimals, String(value).split(".")[1]?.length ?? 0);
  return value;
});
const unit = 10 ** decimals;
const inCycle = (value = 0, cycle = 0) => [value].flat().at(cycle % [value].flat().length);
const ticks = (value, cycle) => Math.round(inCycle(value, cycle) * unit);
const cycles = { count: 1, period: 0, overtake: Infinity, ...scenario.cycles };

const instances = [];
for (let cycle = 0; cycle < cycles.count; cycle++) {
  for (const job of scenario.jobs) {
    const instance = { job, cycle, begin: cycle * ticks(cycles.period) };
    instance.tasks = job.operations.map((operation) => ({
      instance,
      operation,
      earliest: instance.begin + Math.max(ticks(job.release, cycle), ticks(operation.earliest_start, cycle)),
      modes: (operation.modes ?? [operation]).map((mode) => ({ on: [mode.on ?? []].flat(), length: ticks(mode.duration, cycle) })),
    }));
    instances.push(instance);
  }
}
const tasks = instances.flatMap((instance) => instance.tasks);
const clearOf = ({ operation: { clear } }, processor) => ticks(typeof clear === "object" ? clear[processor] : clear);
const longest = (task) => Math.max(...task.modes.map((mode) => mode.length + Math.max(0, ...mode.on.map((id) => clearOf(task, id)))));
const horizon = tasks.reduce((sum, task) => sum + longest(task), Math.max(...tasks.map((task) => task.earliest)));
const blocks = tasks.some((task) => task.operation.blocking);

const model = new CpModel();
const always = model.newBoolVar();
model.addBoolOr([always]);
const newTime = (from = 0) => model.newIntVar(from, horizon);

/** Requires `low` ≤ expression ≤ `high` wherever all conditions hold. */
function bound(expression, low, high, ...conditions) {
  const constraint = model.addLinearConstraint(expression, low, high);
  const open = conditions.filter((condition) => condition !== always);
  if (open.length > 0) constraint.onlyEnforceIf(open);
}
const atLeast = (later, earlier, gap, ...conditions) => bound(later.minus(earlier), gap, 2 * horizon, ...conditions);

function addTask(task) {
  const { operation, instance, modes } = task;
  task.used = instance.job.routes === "graph" ? model.newBoolVar() : always;
  task.start = newTime(task.earliest);
  task.end = modes.length === 1 ? task.start.plus(modes[0].length) : newTime();
  task.leaves = operation.blocking ? newTime() : task.end;
  // Under blocking, a place in the order of events keeps two trains from swapping in one instant.
  if (blocks) [task.place, task.freedAt] = [0, 1].map(() => model.newIntVar(0, tasks.length));
  if (blocks) atLeast(task.freedAt, task.place, 0);
  if (operation.latest_start !== undefined)
    bound(task.start, 0, instance.begin + ticks(operation.latest_start, instance.cycle), task.used);
  for (const mode of modes) {
    mode.chosen = modes.length === 1 ? task.used : model.newBoolVar();
    if (modes.length > 1) bound(task.end.minus(task.start), mode.length, mode.length, mode.chosen);
    mode.interval = model.newOptionalIntervalVar(task.start, mode.length, task.start.plus(mode.length), mode.chosen);
  }
  if (modes.length > 1) model.addExactlyOne([task.used.not(), ...modes.map((mode) => mode.chosen)]);
}

function addStep(from, to, condition) {
  atLeast(to.start, from.end, 0, condition);
  if (blocks) atLeast(to.place, from.place, 1, condition);
  if (!from.operation.blocking) return;
  atLeast(from.leaves, to.start, 0, condition);
  atLeast(from.freedAt, to.place, 0, condition);
}

/** One unit of flow runs from an entry to an exit. */
function addGraph(instance, byId) {
  const inflow = new Map(instance.tasks.map((task) => [task, []]));
  for (const task of instance.tasks) {
    const outflow = (task.operation.next ?? []).map((id) => {
      const taken = model.newBoolVar();
      addStep(task, byId.get(id), taken);
      inflow.get(byId.get(id)).push(taken);
      return taken;
    });
    if (outflow.length > 0) model.addExactlyOne([task.used.not(), ...outflow]);
  }
  for (const [task, steps] of inflow) if (steps.length > 0) model.addExactlyOne([task.used.not(), ...steps]);
  model.addExactlyOne(instance.tasks.filter((task) => inflow.get(task).length === 0).map((task) => task.used));
}

function addRoutes(instance) {
  const byId = new Map(instance.tasks.map((task) => [task.operation.id, task]));
  const routes = instance.job.routes ?? [[...byId.keys()]];
  instance.completion = newTime();
  for (const task of instance.tasks) {
    atLeast(instance.completion, task.end, 0, task.used);
    if (task.operation.blocking) atLeast(task.leaves, task.end, 0);
  }
  if (routes === "graph") return addGraph(instance, byId);
  if (routes === "any") return model.addNoOverlap(instance.tasks.flatMap((task) => task.modes.map((mode) => mode.interval)));
  const choices = routes.map((route) => {
    if (route.length < byId.size) throw new Error("the CP-SAT peer does not model routes that leave operations out");
    const chosen = routes.length === 1 ? always : model.newBoolVar();
    route.slice(1).forEach((id, i) => addStep(byId.get(route[i]), byId.get(id), chosen));
    return chosen;
  });
  return model.addExactlyOne(choices);
}

function addProcessor({ id }) {
  const visits = tasks.flatMap((task) => task.modes.filter((mode) => mode.on.includes(id)).map((mode) => ({ task, mode })));
  model.addNoOverlap(visits.map(({ mode }) => mode.interval));
  const needsPairs = blocks || visits.some(({ task }) => clearOf(task, id) > 0);
  const order = (a, b, ...conditions) => {
    atLeast(b.task.start, a.task.leaves, clearOf(a.task, id), a.mode.chosen, b.mode.chosen, ...conditions);
    if (blocks) atLeast(b.task.place, a.task.freedAt, 1, a.mode.chosen, b.mode.chosen, ...conditions);
  };
  for (const [i, a] of visits.entries()) {
    for (const b of visits.slice(i + 1)) {
      if (b.task.instance.cycle - a.task.instance.cycle > cycles.overtake) {
        order(a, b);
      } else if (needsPairs && a.task.instance !== b.task.instance) {
        const inOrder = model.newBoolVar();
        order(a, b, inOrder);
        order(b, a, inOrder.not());
      }
    }
  }
}

function objectiveTerms() {
  const { makespan = 0, completion = 0, ...others } = scenario.objective;
  if (Object.keys(others).length > 0) throw new Error("the CP-SAT peer models only the makespan, completions and costs");
  const latest = newTime();
  const terms = [latest.times(makespan)];
  for (const instance of instances) {
    atLeast(latest, instance.completion, 0);
    terms.push(instance.completion.minus(instance.begin).times(completion));
  }
  for (const { operation, instance, start, used } of tasks) {
    for (const cost of operation.costs ?? []) {
      const threshold = instance.begin + ticks(cost.after, instance.cycle);
      const [delay, isLate] = [newTime(), model.newBoolVar()];
      atLeast(delay, start, -threshold, used);
      bound(delay, 0, 0, isLate.not());
      terms.push(delay.times(inCycle(cost.rate, instance.cycle)), isLate.times(ticks(cost.penalty, instance.cycle)));
    }
  }
  return terms;
}

tasks.forEach(addTask);
instances.forEach(addRoutes);
scenario.processors.forEach(addProcessor);
model.minimize(LinearExpr.sum(objectiveTerms()));

const solver = new CpSolver();
const status = solver.statusName(await solver.solve(model, { numWorkers: 1, maxTimeInSeconds: Number(seconds) })).toLowerCase();
// The objective is left to the checker: short of the optimum, the solver's own may hold slack.
const schedule = { format: "switchyard-schedule", version: 1, algorithm: "cp-sat", status };
if (["optimal", "feasible"].includes(status)) {
  schedule.bound = solver.bestObjectiveBound() / unit;
  const key = (task) => [solver.value(task.start), solver.value(blocks ? task.place : task.end)];
  schedule.operations = tasks
    .filter((task) => solver.booleanValue(task.used))
    .sort((a, b) => key(a)[0] - key(b)[0] || key(a)[1] - key(b)[1])
    .map((task) => ({
      job: task.instance.job.id,
      cycle: task.instance.cycle,
      operation: task.operation.id,
      mode: task.modes.findIndex((mode) => solver.booleanValue(mode.chosen)),
      start: solver.value(task.start) / unit,
      end: solver.value(task.end) / unit,
    }));
}
// The library's workers would keep the process alive.
process.stdout.write(JSON.stringify(schedule), () => process.exit(0));
