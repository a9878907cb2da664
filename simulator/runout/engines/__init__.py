"""Two engines that follow a cross-section down the line. They differ only in how they take one step."""
