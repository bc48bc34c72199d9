"""By hand: three ways to share unequal jobs among workers."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


def _share(jobs: list[int]) -> list[list[int]]:
    workers: list[list[int]] = [[], [], []]
    for job in jobs:
        min(workers, key=sum).append(job)
    return workers


def _sums(workers: list[list[int]]) -> str:
    return "; ".join(f"{' + '.join(map(str, jobs))} = {sum(jobs)}" for jobs in workers)


@define_problem
def render_farm(draw: Draw) -> Problem:
    jobs, serial = draw.several(9, 3, 38), draw.between(4, 20)
    plans = [jobs[:3], jobs[3:6], jobs[6:]], _share(jobs), _share(sorted(jobs, reverse=True))
    dealt = [jobs[0::3], jobs[1::3], jobs[2::3]]
    blocks, queue, longest, in_turn, shortest = (
        serial + max(map(sum, plan)) for plan in (*plans, dealt, _share(sorted(jobs)))
    )
    alone, even = serial + sum(jobs), serial + sum(jobs) / 3
    draw.require(blocks > queue > longest + 3 and in_turn != queue and shortest > longest)
    draw.require(longest > even + 0.9 and jobs.count(max(jobs)) == 1)
    no_serial = "Add the time for loading the scene."
    return Problem(
        title="The render farm",
        text=f"""
        A studio must render nine frames. Like replications, they do not need each other, and one
        cannot be split. Loading the scene takes {serial} minutes. That is done once, before any
        frame can start. Then three equally fast workers share the frames.

        {table({"Frame": range(1, 10), "Minutes": jobs})}

        By hand, find the wall time, loading included, under each of three plans.

        - **Blocks.** One worker gets frames 1 to 3, one gets 4 to 6, and one gets 7 to 9.
        - **Queue.** The frames wait in order of number. Whenever a worker is free, it takes the
        next.
        - **Longest first.** The same, but the frames wait in order of length, longest first.

        Finally, the studio could hire as many workers as it likes. What is the greatest speed-up
        over one worker that it could get?
        """,
        asks={
            "blocks": Number(
                "The wall time with blocks, in minutes",
                blocks,
                {blocks - serial: no_serial, even: "That shares the work perfectly evenly."},
                "The job ends when the worker with the heaviest block does.",
                within=0,
            ),
            "queue": Number(
                "The wall time with a queue, in minutes",
                queue,
                {
                    queue - serial: no_serial,
                    in_turn: "That gives the frames to the workers in turn. The next goes to "
                    "whichever worker is free first.",
                },
                "Keep each worker's finishing time, and give the next frame to the earliest.",
                within=0,
            ),
            "longest_first": Number(
                "The wall time with the longest first, in minutes",
                longest,
                {longest - serial: no_serial, shortest: "That takes the shortest first."},
                "Sort the frames, and give each in turn to the worker with the least so far.",
                within=0,
            ),
            "limit": Number(
                "The greatest speed-up with any number of workers",
                alone / (serial + max(jobs)),
                {
                    alone / serial: "That is Amdahl's limit, but a frame cannot be split.",
                    sum(jobs) / max(jobs): "Loading counts in both wall times.",
                },
                "With a worker for every frame, what is everyone left waiting for?",
            ),
        },
        hint="Draw a row for each worker, and lay the frames along the rows. If two workers are "
        "free together, it makes no difference which takes the next frame.",
        worked=f"""
        Here is what the three workers do. Add {serial} minutes of loading to the largest total.

        | Plan | The workers' minutes | Wall time |
        |:--|:--|--:|
        | Blocks | {_sums(plans[0])} | {blocks} |
        | Queue | {_sums(plans[1])} | {queue} |
        | Longest first | {_sums(plans[2])} | {longest} |

        Amdahl's law allows {even:.1f} minutes, and no plan here reaches it. A queue adapts to the
        lengths without knowing them, but may start a long frame late. Longest first keeps the
        short ones to fill the idle time at the end. It needs the lengths in advance, so in a study,
        start first the designs that you expect to be slow.

        One worker needs {alone} minutes. With nine or more, the job still takes the loading and
        the longest frame, {serial} + {max(jobs)}. So the limit is {alone}/{serial + max(jobs)},
        well short of Amdahl's {alone / serial:.1f}.
        """,
    )
