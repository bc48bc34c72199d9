"""Problems for lesson 27. Importing one registers it."""

import simlab.course.agents.problems.care_home
import simlab.course.agents.problems.island_visitors
import simlab.course.agents.problems.orchard_blight
import simlab.course.agents.problems.ship_crew
