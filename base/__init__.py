"""What every other folder stands on: errors, origins and the frozen model."""
