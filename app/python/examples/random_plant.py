"""Steps the controller against a plant whose operations take longer at random.

The plant is the class below, and could as well be a SimPy model or a real line. It finds out that an operation is late
only when that fails to end, so the controller's guess grows minute by minute.

    python random_plant.py [SEED]
"""

import random
import sys

import switchyard as sy


def workshop() -> sy.Scenario:
    shop = sy.Scenario(name="Workshop", time_unit="min", cycles={"count": 4, "period": 12}, objective={"completion": 1})
    for machine in ("Saw", "Mill 1", "Mill 2", "Paint"):
        shop.add_processor(machine)
    for job, cut, mill, paint in (("Frame", 3, 6, 2), ("Door", 2, 5, 4), ("Panel", 4, 4, 3)):
        part = shop.add_job(job)
        part.add_operation("cut", on="Saw", duration=cut)
        part.add_operation("mill", modes={"Mill 1": mill, "Mill 2": mill + 1})
        part.add_operation("paint", on="Paint", duration=paint)
    return shop


class Plant:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.running: list[tuple[sy.Operation, float]] = []
        """Each operation as it was planned, and when it will really end."""
        self.log: list[sy.Operation] = []

    def start(self, operation: sy.Operation) -> None:
        end = operation.end + self.random.choice([0, 0, 0, 0, 1, 2, 5])
        self.running.append((operation, end))
        self.log.append(operation._replace(end=end))

    def overruns(self, now: int) -> list[sy.Disturbance]:
        """What should have ended, and will take at least one more minute."""
        self.running = [(operation, end) for operation, end in self.running if end > now]
        return [
            sy.Disturbance(it.job, it.cycle, it.operation, now + 1 - it.end) for it, _ in self.running if it.end <= now
        ]


def main(seed: int) -> None:
    shop, plant = workshop(), Plant(seed)
    controller = sy.Controller(shop, horizon=2, step_time=0.05)
    plan = controller.step(0)
    waiting = list(plan.operations)
    now = 0
    while waiting or plant.running or plan.next_step is not None:
        late = plant.overruns(now)
        if late or (plan.next_step is not None and now >= plan.next_step):
            plan = controller.step(now, late)
            waiting = list(plan.operations)
            cause = ", ".join(f"{it.job}/{it.operation} is {it.delay:g} min late" for it in late) or "a new period"
            print(f"{now:3} min: {cause}; {plan.objective:g} expected")
        while waiting and waiting[0].start <= now:
            plant.start(waiting.pop(0))
        now += 1

    verdict = sy.check(shop, plant.log, disturbances=controller.schedule().disturbances)
    if not verdict:
        sys.exit(f"The plant broke a rule: {verdict.fault}")
    print(f"The plant kept every rule. Its flow times add up to {verdict.objective:g} min.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
