// One row if the server has the Graph Data Science plugin. No parameters.
SHOW FUNCTIONS YIELD name WHERE name = 'gds.version' RETURN name
