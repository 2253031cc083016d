package io.gridrdd.it.rdd;

/** All that the in-memory grid and a real cluster must do alike. */
interface RddContract
    extends ReadContract,
        TypeContract,
        LookupContract,
        PartitionerContract,
        WriteContract,
        ErrorContract,
        ConstructorLogicContract,
        RddLoggingContract {}
