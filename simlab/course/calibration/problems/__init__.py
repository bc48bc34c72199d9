"""Problems for lesson 26. Importing one registers it."""

import simlab.course.calibration.problems.barracks_fever
import simlab.course.calibration.problems.growing_yeast
import simlab.course.calibration.problems.returning_beavers
import simlab.course.calibration.problems.trappers_share
