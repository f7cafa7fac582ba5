"""What a drive asks of its motor, and which motor gives that."""
