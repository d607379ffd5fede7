"""Changes of datum: seven parameters, or fewer."""
