"""A derivation: the numbers for part of a run, from two reports on the whole."""

from simlab.course._setting import Draw, Number, Problem, define_problem, table


@define_problem
def night_shift(draw: Draw) -> Problem:
    day, night = draw.between(480, 840, 30), draw.between(240, 480, 30)
    by_day, by_night = draw.between(120, 260), draw.between(25, 110)
    delay, busy = draw.between(4, 12, 0.1), draw.between(0.78, 0.94, 0.01)
    night_delay, night_busy = draw.between(0.6, 3, 0.1), draw.between(0.25, 0.6, 0.01)
    draw.require(abs(by_night / night / (by_day / day) - night_busy / busy) < 0.08)
    end, count = day + night, by_day + by_night
    line = round(by_day * delay / day, 3)
    all_delay = round((by_day * delay + by_night * night_delay) / count, 3)
    all_line = round((by_day * delay + by_night * night_delay + draw.between(2, 9)) / end, 3)
    all_busy = round((day * busy + night * night_busy) / end, 3)

    def rest(whole: float, first: float, total: float, part: float) -> float:
        return (total * whole - part * first) / (total - part)

    delay_then, line_then = rest(all_delay, delay, count, by_day), rest(all_line, line, end, day)
    busy_then = rest(all_busy, busy, end, day)
    by_time, by_count = rest(all_delay, delay, end, day), rest(all_line, line, count, by_day)
    draw.require(abs(by_time / delay_then - 1) > 0.03 and abs(day - night) > 60)
    reports = {
        "Report at minute": [day, end],
        "Delays completed": [by_day, count],
        "Mean delay (minutes)": [delay, all_delay],
        "Mean queue length": [line, all_line],
        "Utilization": [busy, all_busy],
    }
    return Problem(
        title="The night shift",
        text=f"""
        A consultant simulated a hotel's front desk, and left behind two reports but no program.
        One was printed when the day shift ended, and one when the night shift did. The counters
        were not cleared in between, so each report covers the run from time 0. (The numbers are
        made up.)

        {table(reports)}

        The manager wants the night shift's numbers alone. Derive formulas that recover them from
        two such reports: one for an average over customers, and one for an average over time.
        Then apply them. The night's delays are those that were completed during it.
        """,
        asks={
            "delay": Number(
                "The night's mean delay, in minutes",
                delay_then,
                {
                    by_time: "That weights by time. A mean delay is an average over customers.",
                    all_delay - delay: "That subtracts the means. Only totals can be subtracted.",
                    2 * all_delay - delay: "That gives the two shifts equal weight.",
                },
                "Turn each mean back into a total of delays. Subtract, and divide again.",
            ),
            "in_line": Number(
                "The night's mean queue length",
                line_then,
                {
                    by_count: "That weights by customers. The queue length is an average over "
                    "time.",
                    all_line - line: "That subtracts the means. Only areas can be subtracted.",
                    line_then * night / end: "Divide the night's area by the night's length, not "
                    "by the whole run's.",
                },
                "Turn each mean back into an area. Subtract, and divide again.",
            ),
            "utilization": Number(
                "The night's utilization",
                busy_then,
                {
                    rest(all_busy, busy, count, by_day): "That weights by customers. Utilization "
                    "is an average over time.",
                    2 * all_busy - busy: "That gives the two shifts equal weight.",
                },
                "Turn each utilization back into busy minutes. Subtract, and divide again.",
            ),
        },
        hint="Averages cannot be subtracted, but the counters behind them can. What did the "
        "report routine divide each counter by?",
        worked=f"""
        Undo the report routine, to get the counters back.

        The total of the delays was {by_day} × {delay} = {by_day * delay:.1f} minutes at the first
        report, and {count} × {all_delay} = {count * all_delay:.1f} at the second. The difference
        belongs to the night's {by_night} customers, so divide it by {by_night}.

        The area under the queue length was {day} × {line} = {day * line:.1f}, and then {end} ×
        {all_line} = {end * all_line:.1f}. The busy time was {day * busy:.1f}, and then
        {end * all_busy:.1f}. Both differences belong to the night's {night} minutes, so divide them
        by {night}.

        The second report's mean delay, {all_delay:.1f} minutes, describes neither shift. It is
        mostly the day's, since most customers came then.
        """,
    )
