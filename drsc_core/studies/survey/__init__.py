"""How a result holds up when its settings, its seed or its edges change."""
