"""What students do themselves. There is no widget code here."""
