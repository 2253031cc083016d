package io.gridrdd.it.spark;

/** Ordinary Spark code around reads and writes, on the in-memory grid and on a real cluster. */
interface SparkCodeContract
    extends SelfReadContract,
        ProjectedSaveContract,
        PlanningContract,
        SaveContract,
        RepartitionContract,
        FailedStatementContract {}
