"""Series together with what is known about them: their definition, curve and differential equation."""
