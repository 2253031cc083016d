package io.gridrdd.it.table;

/** All that tables must do alike on the in-memory grid and on a real cluster. */
interface TableContract
    extends TableReadContract,
        TableWriteContract,
        InferenceContract,
        PlacementContract,
        CatalogContract,
        RowChangeContract,
        SchemaEvolutionContract,
        ApplicationObjectContract,
        StreamContract,
        LetterCaseContract,
        KeptValuesContract,
        RawContract,
        TableLoggingContract {}
