"""How a gearbox meets the machine: its mounting, input and output, a file for each kind."""
