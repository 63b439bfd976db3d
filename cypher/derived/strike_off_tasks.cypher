// Deletes the notes of work that is done.
// $tasks: {step, editions} each
MATCH (task:MpwaTask) WHERE task {.step, .editions} IN $tasks
DELETE task
