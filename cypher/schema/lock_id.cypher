// There is one lock node, even if two commands create it at once. No parameters.
CREATE CONSTRAINT mpwa_lock_id IF NOT EXISTS FOR (lock:MpwaLock) REQUIRE lock.id IS UNIQUE
