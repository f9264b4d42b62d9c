return require("cutmech.core").material
