"""The terms that the dashboard uses."""

GLOSSARY = {
    "Adjacency matrix A": "A table with a 1, or the edge's weight, wherever two nodes are joined.",
    "Agreement": "The share of nodes that two partitions place alike. It needs no true labels.",
    "Block model": "A recipe for random networks: nodes i and j are joined with probability "
    "θᵢ θⱼ P, where P depends on their two communities and θ lets degrees vary.",
    "Community": "A group of nodes that connect to the network in a like way, usually to each "
    "other.",
    "Confidence": "A score for how firmly a node keeps its community when edges are resampled.",
    "Degree": "A node's number of edges. On a weighted network, the methods use its total weight: "
    "the sum of those edges' weights.",
    "Disassortative": "Having edges likelier between two communities than within either. It shows "
    "as a negative eigenvalue.",
    "Eigenvalue gap": "1 − |λ(K+1) / λ(K)|. At 0.1 or less the signal counts as weak.",
    "Embedding": "A point for each node, made from its entries in the leading eigenvectors.",
    "Extra eigenvectors K₀": "How many eigenvectors are used beyond the usual K.",
    "k-means": "Splits points into K groups, seeking centres as near as can be to their points.",
    "Leading": "Largest in size, whether positive or negative. OCCAM alone takes the highest.",
    "Map": "A picture of the embedding that keeps each point beside its nearest neighbours.",
    "Misclustered": "In the wrong community, after found and true ones are matched as well as they "
    "can be. A node that was set aside counts too.",
    "Modularity": "The share of edges inside communities, less what chance would give. Nodes "
    "that were set aside are left out.",
    "Population matrix Ω": "A block model's edge probabilities: the network with no noise.",
    "Principal components": "The flat view of a cloud of points that keeps the most of its spread.",
    "Regularizer τ": "A number added to every row sum before the matrix is scaled by them.",
    "Verdict": "Whether anything puts the split in doubt, judged without the true labels.",
    "Walk decay γ": "DRSLIM multiplies each step of a walk by e^−γ.",
}
