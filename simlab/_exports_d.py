from simlab.files.demands import read_demands
from simlab.files.trace import read_trace
from simlab.models.inventory import Inventory
from simlab.models.periodic_review import PeriodicReview

__all__ = ["Inventory", "PeriodicReview", "read_demands", "read_trace"]
