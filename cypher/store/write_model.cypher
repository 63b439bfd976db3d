// Stores a trained model with its run.
// $run: its id; $model: the model as text
MATCH (run:Run {id: $run})
MERGE (run)-[:FITTED]->(model:Model)
SET model.data = $model
