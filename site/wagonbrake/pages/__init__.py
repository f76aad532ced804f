"""The pages: HTML made from solutions, and the Panel page that keeps it current."""
