"""Problems for lesson 6. Importing one registers it."""

import simlab.course.processes.problems.dry_dock
import simlab.course.processes.problems.recording_studio
import simlab.course.processes.problems.tool_crib
import simlab.course.processes.problems.visa_office
