"""Two colleagues' processes, each with one line wrong: what will they report?"""

from simlab.course._setting import Draw, Number, Problem, define_problem


@define_problem
def recording_studio(draw: Draw) -> Problem:
    rooms, interarrival, session = (
        draw.between(2, 5),
        draw.between(40, 150, 5),
        draw.between(90, 330, 10),
    )
    percent = draw.between(2, 12)
    chance = percent / 100
    visit = 15 + (1 - chance) * session
    load = visit / (rooms * interarrival)
    draw.require(0.45 <= load <= 0.85 and visit > 1.1 * interarrival)
    cycle = interarrival + visit
    return Problem(
        title="Two models of a recording studio",
        text=f"""
        A studio has {rooms} rooms, and never closes. Bands come as a Poisson process, with a mean
        interarrival time of {interarrival} minutes. A band seizes a room, and holds for a sound
        check of 15 minutes. With probability {percent}%, it then finds that it is not ready,
        releases the room and goes home. Otherwise it records for a mean of {session} minutes, and
        then releases the room.

        Two trainees have written this as processes. Neither program raises an error.

        - **Asha's** door is an endless loop that holds for an interarrival time. Then, where it
          should `start` a band, it goes through the band's steps itself, from the seize to the
          release.
        - **Ben's** door is right. But when a band is not ready, its process ends with a `return`
          that comes before the release. He ignores the warning.

        Without running anything, work out the long-run utilization of the rooms in a correct
        model. Then predict the utilization that Asha will report, and the bands that she will
        serve in 24 hours, counting those that go home. What will her mean delay be?

        Ben's studio will stop completely. On average, how many bands will have got a room by then?
        """,
        asks={
            "utilization": Number(
                "The utilization in a correct model",
                load,
                {
                    visit
                    / interarrival: "That is the mean number of rooms in use. Divide by the rooms.",
                    (15 + session) / (rooms * interarrival): "Bands that go home do not record.",
                    (visit - 15)
                    / (rooms * interarrival): "The room is in use during the sound check too.",
                },
                "Find the mean time for which a band has a room. Then compare it with the mean "
                "interarrival time.",
            ),
            "asha_utilization": Number(
                "The utilization in Asha's model",
                visit / cycle / rooms,
                {
                    visit / cycle: "That is for one room. Her report covers all of them.",
                    1 / rooms: "Her one room in use is empty while the door holds for an "
                    "interarrival time.",
                    load: "Her door cannot hold for the next interarrival time while it is in a "
                    "room.",
                },
                "She has only one process. Work out what it does in one iteration of its loop.",
            ),
            "asha_bands": Number(
                "The mean number of bands in 24 hours, in Asha's model",
                1440 / cycle,
                {
                    1440
                    / interarrival: "That is the true number. Her next interarrival time starts "
                    "only when the band before has left.",
                    1440
                    / visit: "Each iteration of her loop holds for an interarrival time as well "
                    "as a visit.",
                },
                "Divide the minutes in a day by the mean length of one iteration of her loop.",
            ),
            "ben_bands": Number(
                "The mean number of bands that ever get a room, in Ben's model",
                rooms / chance,
                {
                    1 / chance: "That loses the first room. The others are still in use.",
                    rooms / chance - rooms: "Count the bands that were not ready too.",
                },
                "Each band that is not ready takes one room away for ever. How many bands does it "
                "take, on average, to meet one of those?",
            ),
        },
        hint="A process can be paused in only one place at a time, so ask where Asha's door is "
        "during a session. Something with probability p takes 1/p tries on average.",
        worked=f"""
        A band has its room for 15 + {1 - chance:g} × {session} = {visit:g} minutes on average. One
        comes every {interarrival} minutes, and {rooms} rooms share the work, so the utilization is
        {visit:g}/({rooms} × {interarrival}).

        **Asha** has one process, so an interarrival time and a visit take turns. Her loop averages
        {cycle:g} minutes, which gives 1440/{cycle:g} bands a day, and a utilization of
        {visit:g}/({rooms} × {cycle:g}). No two bands are ever there together, so every delay is 0.
        She would advise the owner to close all the rooms but one.

        **Ben** loses a room with one band in every {1 / chance:.4g}, on average, and has {rooms}
        to lose. After {rooms}/{chance:g} bands, everyone waits for ever. Those delays never end,
        so they are not in his mean, and his utilization climbs towards 1.

        One test catches both. The studio should serve {1440 / interarrival:.1f} bands a day, so
        count the processes that end before you look at any average.
        """,
    )
