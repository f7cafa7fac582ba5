"""A drive as shafts and meshes, and all that is done alike for every kind of gear."""
