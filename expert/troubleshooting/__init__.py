"""From a symptom at the machine to remedies, each checked by planning the cut again."""
