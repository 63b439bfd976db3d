// How many verses have a segment of a finished edition. No parameters.
MATCH (verse:Verse) WHERE EXISTS { (verse)<-[:OF]-()-[:FROM]->(:Edition) }
RETURN count(*) AS verses
