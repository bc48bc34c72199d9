"""What a notebook calls to check an answer. Importing an exercise or a problem registers it."""

import simlab.course.a_sound_study.exercises
import simlab.course.advancing_the_clock.exercises
import simlab.course.agents.exercises
import simlab.course.arrivals.exercises
import simlab.course.bank_and_machine_shop.exercises
import simlab.course.calibration.exercises
import simlab.course.choosing_the_best.exercises
import simlab.course.combined_models.exercises
import simlab.course.event_graphs.exercises
import simlab.course.event_scheduling.exercises
import simlab.course.fewer_runs.exercises
import simlab.course.fitting_inputs.exercises
import simlab.course.interruptions.exercises
import simlab.course.inventory_from_data.exercises
import simlab.course.inventory_policies.exercises
import simlab.course.monte_carlo.exercises
import simlab.course.networks.exercises
import simlab.course.output_analysis.exercises
import simlab.course.predator_prey.exercises
import simlab.course.probability_and_notation.exercises
import simlab.course.processes.exercises
import simlab.course.project.exercises
import simlab.course.python_for_simulation.exercises
import simlab.course.queues_from_data.exercises
import simlab.course.random_numbers.exercises
import simlab.course.scaling_up.exercises
import simlab.course.single_server_queue.exercises
import simlab.course.start_here.exercises
import simlab.course.systems_and_models.exercises
import simlab.course.variates_and_tests.exercises
from simlab.checking._checker import check, hint, progress, solution
from simlab.checking._parts import Choice, Number
from simlab.checking._problems import PROBLEMS, Problem, define_problem, problem

# In the order of the lessons, which PROBLEMS keeps.
# isort: off
import simlab.course.systems_and_models.problems
import simlab.course.random_numbers.problems
import simlab.course.advancing_the_clock.problems
import simlab.course.event_scheduling.problems
import simlab.course.event_graphs.problems
import simlab.course.processes.problems
import simlab.course.single_server_queue.problems
import simlab.course.queues_from_data.problems
import simlab.course.bank_and_machine_shop.problems
import simlab.course.calibration.problems
import simlab.course.inventory_from_data.problems
import simlab.course.inventory_policies.problems
import simlab.course.predator_prey.problems
import simlab.course.combined_models.problems
import simlab.course.monte_carlo.problems
import simlab.course.output_analysis.problems
import simlab.course.a_sound_study.problems
import simlab.course.scaling_up.problems
import simlab.course.variates_and_tests.problems
import simlab.course.agents.problems
import simlab.course.arrivals.problems
import simlab.course.fitting_inputs.problems
import simlab.course.interruptions.problems
import simlab.course.networks.problems
import simlab.course.fewer_runs.problems
import simlab.course.choosing_the_best.problems
import simlab.course.project.problems

__all__ = [
    "PROBLEMS",
    "Choice",
    "Number",
    "Problem",
    "check",
    "define_problem",
    "hint",
    "problem",
    "progress",
    "solution",
]
