package io.gridrdd.it.types;

/**
 * All that applications' classes and documents must do alike on the in-memory grid and on a real
 * cluster.
 */
interface ClassContract
    extends PrecisionContract,
        DocumentContract,
        HiddenFieldsContract,
        LibraryTypesContract,
        LegacyTimesContract,
        NewerTypesContract,
        ClassShapesContract,
        MissingClassContract,
        CompiledClassesContract,
        TypePropertiesContract {}
