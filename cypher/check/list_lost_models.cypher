// The finished model runs whose model is gone. No parameters.
MATCH (run:Run {kind: 'model', status: 'finished'})
WHERE NOT EXISTS { (run)-[:FITTED]->(model:Model) WHERE model.data IS NOT NULL }
RETURN run.id AS run
