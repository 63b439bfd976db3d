// Deletes the notes of work that is done.
// $tasks: {step, editions} each
UNWIND $tasks AS done
MATCH (task:MpwaTask {editions: done.editions, step: done.step})
DELETE task
