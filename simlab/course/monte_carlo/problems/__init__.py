"""Problems for lesson 14. Importing one registers it."""

import simlab.course.monte_carlo.problems.accident_cluster
import simlab.course.monte_carlo.problems.flood_wall
import simlab.course.monte_carlo.problems.flooded_quarry
import simlab.course.monte_carlo.problems.greenhouse_aphids
import simlab.course.monte_carlo.problems.machined_plate
