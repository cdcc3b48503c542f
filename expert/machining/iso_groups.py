"""The groups into which ISO 513 sorts work materials, in its order, and then O, the makers' letter for plastics."""

METAL_GROUPS = ("P", "M", "K", "N", "S", "H")
ISO_GROUPS = (*METAL_GROUPS, "O")
