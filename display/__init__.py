"""Values as people read them, the same in every host."""
