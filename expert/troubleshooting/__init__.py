"""From a symptom at the machine to remedies, each tried on paper."""
