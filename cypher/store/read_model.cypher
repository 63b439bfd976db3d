// A trained model as text.
// $run: its run's id
MATCH (:Run {id: $run})-[:FITTED]->(model:Model)
RETURN model.data AS model
