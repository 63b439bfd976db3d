// There is one store node, even if two commands create it at once. No parameters.
CREATE CONSTRAINT mpwa_store_id IF NOT EXISTS FOR (store:MpwaStore) REQUIRE store.id IS UNIQUE
