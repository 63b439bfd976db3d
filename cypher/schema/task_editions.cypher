// Finds a task among the thousands that a large import leaves.
CREATE INDEX mpwa_task_editions IF NOT EXISTS FOR (task:MpwaTask) ON (task.editions)
