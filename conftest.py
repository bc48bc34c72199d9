import os

# lessons/ is a course folder. Its notebooks must neither read a record of progress nor write one.
os.environ["SIMLAB_PROGRESS"] = "off"
