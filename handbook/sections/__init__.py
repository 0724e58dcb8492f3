"""Cross-sections: their shapes, properties, kerns and shear stresses."""
