"""The clock and the event list, and what is built directly on them."""
