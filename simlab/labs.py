"""What a notebook calls: the frames for a lab of your own, and each lab of the course."""

from collections.abc import Callable

import simlab.course.a_sound_study.diagrams
import simlab.course.advancing_the_clock.diagrams
import simlab.course.agents.diagrams
import simlab.course.arrivals.diagrams
import simlab.course.bank_and_machine_shop.diagrams
import simlab.course.calibration.diagrams
import simlab.course.choosing_the_best.diagrams
import simlab.course.combined_models.diagrams
import simlab.course.event_graphs.diagrams
import simlab.course.event_scheduling.diagrams
import simlab.course.fewer_runs.diagrams
import simlab.course.fitting_inputs.diagrams
import simlab.course.interruptions.diagrams
import simlab.course.inventory_from_data.diagrams
import simlab.course.inventory_policies.diagrams
import simlab.course.monte_carlo.diagrams
import simlab.course.networks.diagrams
import simlab.course.output_analysis.diagrams
import simlab.course.predator_prey.diagrams
import simlab.course.probability_and_notation.diagrams
import simlab.course.processes.diagrams
import simlab.course.project.diagrams
import simlab.course.python_for_simulation.diagrams
import simlab.course.queues_from_data.diagrams
import simlab.course.random_numbers.diagrams
import simlab.course.scaling_up.diagrams
import simlab.course.single_server_queue.diagrams
import simlab.course.systems_and_models.diagrams
import simlab.course.variates_and_tests.diagrams
from simlab.course.a_sound_study.labs import (
    depot_decision as depot_decision,
    depot_sensitivity as depot_sensitivity,
)
from simlab.course.advancing_the_clock.labs import (
    error_and_work as error_and_work,
    two_clocks as two_clocks,
)
from simlab.course.agents.labs import (
    grid_ecosystem as grid_ecosystem,
    grid_epidemic as grid_epidemic,
)
from simlab.course.arrivals.labs import roster as roster, thinning as thinning
from simlab.course.bank_and_machine_shop.labs import bank as bank, profit_curve as profit_curve
from simlab.course.calibration.labs import (
    error_landscape as error_landscape,
    pelts_by_eye as pelts_by_eye,
    school_outbreak as school_outbreak,
)
from simlab.course.choosing_the_best.labs import (
    effects_and_interactions as effects_and_interactions,
    race as race,
)
from simlab.course.combined_models.labs import oil_terminal as oil_terminal, tank_size as tank_size
from simlab.course.event_graphs.labs import graph_explorer as graph_explorer
from simlab.course.event_scheduling.labs import (
    banks_by_hand as banks_by_hand,
    guess_the_next_event as guess_the_next_event,
    law_by_hand as law_by_hand,
)
from simlab.course.fewer_runs.labs import (
    control_variate as control_variate,
    rare_event as rare_event,
)
from simlab.course.fitting_inputs.labs import fit_by_eye as fit_by_eye, three_tails as three_tails
from simlab.course.interruptions.labs import (
    filling_station as filling_station,
    repair_shop as repair_shop,
)
from simlab.course.inventory_from_data.labs import (
    cost_curve as cost_curve,
    stock_level as stock_level,
)
from simlab.course.inventory_policies.labs import cost_map as cost_map, one_policy as one_policy
from simlab.course.monte_carlo.labs import (
    critical_values as critical_values,
    dimensions as dimensions,
    integrator as integrator,
)
from simlab.course.networks.labs import buffers as buffers, job_shop as job_shop
from simlab.course.output_analysis.labs import (
    hundred_intervals as hundred_intervals,
    intervals_from_one_run as intervals_from_one_run,
    paired_comparison as paired_comparison,
    warm_up as warm_up,
)
from simlab.course.predator_prey.labs import (
    ecosystem as ecosystem,
    noisy_ecosystem as noisy_ecosystem,
    solver_step as solver_step,
)
from simlab.course.probability_and_notation.labs import central_limit as central_limit
from simlab.course.processes.labs import customer_timeline as customer_timeline
from simlab.course.project.labs import clinic_day as clinic_day, clinic_roster as clinic_roster
from simlab.course.queues_from_data.labs import (
    disciplines as disciplines,
    slower_service as slower_service,
    your_own_queue as your_own_queue,
)
from simlab.course.random_numbers.labs import (
    generator_explorer as generator_explorer,
    inverse_transform as inverse_transform,
    random_cubes as random_cubes,
)
from simlab.course.scaling_up.labs import speed_up as speed_up, time_warp as time_warp
from simlab.course.single_server_queue.labs import (
    delay_against_load as delay_against_load,
    queue as queue,
)

# "name as name" tells editors and type checkers that the name is this module's to offer.
from simlab.course.start_here.labs import first_slider as first_slider
from simlab.course.systems_and_models.labs import (
    coin_walk as coin_walk,
    running_average as running_average,
)
from simlab.course.variates_and_tests.labs import (
    generator_bench as generator_bench,
    rejection_darts as rejection_darts,
)
from simlab.widgets._controls import choice, slider
from simlab.widgets._diagram import diagram
from simlab.widgets._lab import Lab
from simlab.widgets._stepper import stepper
from simlab.widgets.animation import animate, film

__all__ = ["ALL", "Lab", "animate", "choice", "diagram", "film", "slider", "stepper"]

ALL: dict[str, Callable[[], Lab]] = {
    lab.__name__: lab
    for lab in (
        first_slider,
        coin_walk,
        running_average,
        generator_explorer,
        inverse_transform,
        random_cubes,
        error_and_work,
        two_clocks,
        banks_by_hand,
        guess_the_next_event,
        law_by_hand,
        graph_explorer,
        customer_timeline,
        delay_against_load,
        queue,
        disciplines,
        slower_service,
        your_own_queue,
        bank,
        profit_curve,
        cost_curve,
        stock_level,
        cost_map,
        one_policy,
        ecosystem,
        noisy_ecosystem,
        solver_step,
        oil_terminal,
        tank_size,
        critical_values,
        dimensions,
        integrator,
        hundred_intervals,
        intervals_from_one_run,
        paired_comparison,
        warm_up,
        depot_decision,
        depot_sensitivity,
        speed_up,
        time_warp,
        rejection_darts,
        generator_bench,
        repair_shop,
        filling_station,
        thinning,
        roster,
        fit_by_eye,
        three_tails,
        job_shop,
        buffers,
        control_variate,
        rare_event,
        race,
        effects_and_interactions,
        central_limit,
        clinic_day,
        clinic_roster,
        pelts_by_eye,
        error_landscape,
        school_outbreak,
        grid_epidemic,
        grid_ecosystem,
    )
}
