"""Changes between ellipsoidal and levelled heights."""
