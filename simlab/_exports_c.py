from simlab.analysis.formulas import machine_repair, mm1k, mmc, priority_delays
from simlab.models.lindley import lindley
from simlab.models.machine_shop import MachineShop

__all__ = ["MachineShop", "lindley", "machine_repair", "mm1k", "mmc", "priority_delays"]
