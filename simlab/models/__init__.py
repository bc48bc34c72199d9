"""The systems that the course studies, one to a file."""
