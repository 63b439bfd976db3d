// The work that the derived graph is behind with. No parameters.
MATCH (task:MpwaTask)
RETURN task.step AS step, task.editions AS editions
