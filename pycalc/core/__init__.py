"""What every topic is built from: expressions, inputs, the worksheet and the solution."""
