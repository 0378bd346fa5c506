"""Controls, and the Panel component that shows them."""
