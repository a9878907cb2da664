"""Every comparison with something outside the code. The tests run these same cases."""
