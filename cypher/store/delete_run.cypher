// Deletes a retired run whose links are gone, with its model.
// $run: its id
MATCH (run:Run {id: $run, status: 'retired'})
OPTIONAL MATCH (run)-[:FITTED]->(model:Model)
DETACH DELETE run, model
