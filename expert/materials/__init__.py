"""Material names, conditions and hardness."""
