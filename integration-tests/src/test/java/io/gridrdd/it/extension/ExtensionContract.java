package io.gridrdd.it.extension;

/** What GridExtensions adds, on either kind of grid. */
interface ExtensionContract
    extends TableSyntaxContract,
        ViewContract,
        KeyJoinContract,
        FrameMergeContract,
        StreamTableContract,
        FunctionContract,
        ConnectorManualContract,
        ProgrammingGuideContract {}
