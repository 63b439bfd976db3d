// Notes work that the derived graph is behind with.
// $tasks: {step, editions} each
UNWIND $tasks AS task
MERGE (:MpwaTask {step: task.step, editions: task.editions})
