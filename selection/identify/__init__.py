"""Which gear, rack or worm some measurements describe."""
